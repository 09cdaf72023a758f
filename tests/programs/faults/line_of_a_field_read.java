// javac gives a field access no line of its own: it has the line of the last thing before it that had one.
class Main {
    int value;

    public static void main(String[] args) {
        Main nobody = null;
        System.out.println(1
            + one()
            + nobody
                .value);
    }

    static int one() { return 1; }
}
