(thread (prn "hello"))
