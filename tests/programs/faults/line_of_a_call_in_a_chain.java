class Main {
    public static void main(String[] args) {
        new Main()
            .self()
            .nothing()
            .self()
            .self();
    }

    Main self() { return this; }
    Main nothing() { return null; }
}
