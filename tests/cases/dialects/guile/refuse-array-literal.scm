(display #f64(1 2))
