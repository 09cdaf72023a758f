class Safe {
    private int secret;
    protected int shared;
    int plain;
    static int count;
    private void open() {}
    void touch() {}
    int peek(Safe other, Heir heir) { return other.secret + heir.secret; } //~ ERROR E0408

    static void withoutObject() {
        count = plain; //~ ERROR E0409
        touch(); //~ ERROR E0409
        this.touch(); //~ ERROR E0409
    }
}

class Heir extends Safe {
    void use(Safe safe) {
        shared = secret; //~ ERROR E0408
        safe.open(); //~ ERROR E0408
        Safe.count = Safe.plain; //~ ERROR E0409
    }
}
