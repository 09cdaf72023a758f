class Main {
    public static void main(String[] args) {
        Child child = new Child();
        System.out.println(child.first + " " + child.second + " " + child.late + " " + child.overwritten);
        Defaults blank = new Defaults();
        System.out.println(blank.i + " " + blank.l + " " + blank.d + " " + blank.b + " " + blank.s);
        System.out.println(blank.a == null && blank.o == null);
    }
}

class Parent {
    int first = say("first", 1), second = say("second", first + 1);
    int peeked = peek();

    int say(String name, int value) { System.out.println(name + " = " + value); return value; }
    int peek() { return -1; }
}

class Child extends Parent {
    int late = say("late", second + 1);
    int overwritten = 0;
    int kept;
    int last = say("kept", kept);

    // Runs from Parent's initialiser, before any of this class's.
    int peek() { overwritten = 8; kept = 9; return say("late, seen early", late); }
}

class Defaults { int i; long l; double d; boolean b; String s; int[] a; Defaults o; }
