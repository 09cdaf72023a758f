//@ dialect: palsberg
public class Main { //~ ERROR E0301 a modifier on a class
    int field; //~ ERROR E0301 fields in the class of `main`
    static public void main(String args[]) { //~ ERROR E0301 `static` before `public` //~ ERROR E0301 `[]` after
        return; //~ ERROR E0301 `return` in `main`
    }
    public int helper() { return 1; } //~ ERROR E0303 no other method
}

class Members {
    int a, b; //~ ERROR E0301 several variables
    int c = 1; //~ ERROR E0301 an initialiser on a field
    private int d; //~ ERROR E0301 `private`
    static int e; //~ ERROR E0301 on a field
    boolean[] flags; //~ ERROR E0301 arrays of `boolean`
    int[][] grid; //~ ERROR E0301 arrays of objects, strings or arrays
    Members[] others; //~ ERROR E0301 arrays of objects
    String text; //~ ERROR E0301 strings as values
    long wide; //~ ERROR E0301 `long`
    double real; //~ ERROR E0301 `double`
    ; //~ ERROR E0301 on its own
    int plain() { return 1; } //~ ERROR E0301 without `public`
    public void nothing() {} //~ ERROR E0301 `void`
    public static int shared() { return 1; } //~ ERROR E0301 `static`
    public int risky() throws Exception { return 1; } //~ ERROR E0301 `throws`
    int late; //~ ERROR E0301 a field after a method
}
