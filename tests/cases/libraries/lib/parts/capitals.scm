(DEFINE Greeting (LIST 'Hello "There"))
