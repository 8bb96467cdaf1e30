(display #nil)
