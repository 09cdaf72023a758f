//@ dialect: psu
class Start {
    int field; //~ ERROR E0301 fields in the class of `main`

    public static void main(String[] args) {
        System.out.println(args[0]); //~ ERROR E0301 the parameter of `main`
        return; //~ ERROR E0301 `return` in `main`
    }
}

class Members {
    static int shared; //~ ERROR E0301 `static`
    int a, b; //~ ERROR E0301 several variables
    int early = later; //~ ERROR E0410
    int later = 1;
    int[][] grid; //~ ERROR E0301 arrays of objects, strings or arrays
    Members[] others; //~ ERROR E0301 arrays of objects
    String text; //~ ERROR E0301 strings as values

    int plain() { return 1; } //~ ERROR E0301 without `public`
    private int hidden() { return 1; } //~ ERROR E0301 `private`
    public static int common() { return 1; } //~ ERROR E0301 `static`
    public int twice() { return 1; }
    public int twice(int n) { return n; } //~ ERROR E0301 overloading
    int last; //~ ERROR E0301 a field after a method

    public void locals() {
        int first = second; //~ ERROR E0402
        int second = 2;
        int third = third; //~ ERROR E0402
        { int inner; } //~ ERROR E0301 inner block
        int late; //~ ERROR E0301 after a statement
    }
}
