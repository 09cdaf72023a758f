class First {}
} //~ ERROR E0202 has no `{`

class Second {
    void method(boolean b) {
        if (b) { //~ ERROR E0202 never closed
