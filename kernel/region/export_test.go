package region

// WithoutBuried lets the tests see that a pile has been thinned.
var WithoutBuried = withoutBuried
