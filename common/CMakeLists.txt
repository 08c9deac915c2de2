add_folders(common . PUBLIC fmt::fmt)
