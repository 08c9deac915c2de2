add_folder(common . PUBLIC fmt::fmt)
