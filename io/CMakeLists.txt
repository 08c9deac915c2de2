add_folders(io . PUBLIC fmt::fmt)
