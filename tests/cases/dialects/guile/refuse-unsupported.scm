(string-match "a+" "caat")
