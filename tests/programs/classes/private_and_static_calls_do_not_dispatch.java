class Main {
    public static void main(String[] args) {
        Base base = new Derived();
        System.out.println(base.reveal() + " " + new Derived().secret());
        System.out.println(base.kind() + " " + Derived.kind() + " " + Derived.inherited());

        // The receiver of a static member is evaluated, then ignored, so it may be null.
        System.out.println(nobody().kind());
        nobody().count = 5;
        Derived.count = Derived.count + 1;
        System.out.println(Base.count + " " + base.count + " " + Base.label);
    }

    static Base nobody() { System.out.println("evaluated"); return null; }
}

class Base {
    static int count;
    protected static String label = "n" + 2 * 21;

    private String secret() { return "base-secret"; }
    String reveal() { return secret() + "/" + this.secret(); }
    static String kind() { return "Base"; }
    static String inherited() { return kind(); }
}

class Derived extends Base {
    public String secret() { return "derived-secret"; }
    static String kind() { return "Derived"; }
}
