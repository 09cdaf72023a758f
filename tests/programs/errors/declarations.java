public class One {
    public private int both; //~ ERROR E0205
    void nothing; //~ ERROR E0506
    int twice(int a) { return a; }
    long twice(int b) { return b; } //~ ERROR E0405
    public void visible() {}
    void quiet() {}
    void instance() {}
    int result() { return 1; }
    String toString() { return ""; } //~ ERROR E0407 every Java class
    void wait() {} //~ ERROR E0407
    void read() { System.in.read(); } //~ ERROR E0509
    void hide(int n) { { int n; } } //~ ERROR E0405
}

public class Two extends One { //~ ERROR E0205 only one public class
    void visible() {} //~ ERROR E0407 less visible
    void quiet() throws Exception {} //~ ERROR E0407 throws
    static void instance() {} //~ ERROR E0407 static
    long result() { return 1; } //~ ERROR E0407 returns `long`
}

private class Three {} //~ ERROR E0205
class record {} //~ ERROR E0106
