//@ dialect: palsberg
// Rules 1 to 19 define helpers. An error cites the rule that asks for the helper's result.
class Main {
    public static void main(String[] args) {
        int twice;
        boolean twice; //~ ERROR E0405 (rule 22)
    }
}

// classname (5 to 7) and distinct (12)
class Main {} //~ ERROR E0405 (rule 21)
class Plain {}
class Plain {} //~ ERROR E0405 (rule 21)
class Derived extends Plain {}
class Derived extends Plain {} //~ ERROR E0405 (rule 21)

// linkset (8 to 10) and acyclic (13)
class Own extends Own {} //~ ERROR E0406 (rule 21)
class Egg extends Hen {} //~ ERROR E0406 (rule 21)
class Hen extends Egg {}
class Orphan extends Nobody {} //~ ERROR E0401 (rule 24)

// methodname (11)
class Base {
    int field;
    boolean field; //~ ERROR E0405 (rule 23)
    public int same() { return 1; }
    public int same() { return 2; } //~ ERROR E0405 (rule 23)
    public int other() { return 1; }
    public int other(int n) { return 2; } //~ ERROR E0301 (rule 23)
    public int takes(int n) { return n; }
    public int gives() { return 1; }
    public Base copy() { return this; }
}

class Child extends Base {
    int own;
    int own; //~ ERROR E0405 (rule 24)
    public int mine() { return 1; }
    public int mine() { return 2; } //~ ERROR E0405 (rule 24)
    public int takes(boolean b) { return 1; } //~ ERROR E0301 (rule 20)
    public boolean gives() { return true; } //~ ERROR E0407 (rule 20)
    public Child copy() { return this; } //~ ERROR E0301 (rule 20)
}

class Uses {
    int hidden;

    // Subtyping (1 to 3) goes one way, and only along `extends`.
    public int subtypes(Base base, Child child, Plain plain) {
        child = base; //~ ERROR E0501 (rule 27)
        plain = child; //~ ERROR E0501 (rule 27)
        return 0;
    }

    // A parameter takes precedence over a field (4).
    public int precedence(boolean hidden) { return hidden; } //~ ERROR E0501 (rule 25)

    // fields (14, 15) holds nothing of another class.
    public int fields() { return own; } //~ ERROR E0402 (rule 43)

    // methodtype (16 to 19) looks upwards only.
    public int above(Base base) { return base.mine(); } //~ ERROR E0404 (rule 39)
    public int nowhere(Child child) { return child.absent(); } //~ ERROR E0404 (rule 39)

    public int parameters(int a, int a) { return 0; } //~ ERROR E0405 (rule 25)
    public int locals(int a) { int a; return 0; } //~ ERROR E0405 (rule 25)
    public int silent() { } //~ ERROR E0603 (rule 25)
    public int endless() { while (true) {} } //~ ERROR E0301 (rule 25)
    public int unknown(Missing missing) { return 0; } //~ ERROR E0401
}
