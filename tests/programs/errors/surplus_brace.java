class Braces {
    void first(int n) {
        n = 0;
        } //~ ERROR E0202 has no `{`
    }

    void second() {}
}
