class Braces {
    int first(int n) {
        if (n < 0) { //~ ERROR E0202 never closed
            n = 0;
        return n;
    }

    int second() {
        return true; //~ ERROR E0501
    }
}
