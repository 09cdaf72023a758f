//@ dialect: palsberg
class Main {
    public static void main(String[] args) {}
}

class Bodies {
    int field;

    public int statements(int n, boolean b) {
        int early = 1; //~ ERROR E0301 an initialiser on a local
        if (b) n = 1; //~ ERROR E0301 add `else {}`
        int late; //~ ERROR E0301 after a statement
        { int inner; } //~ ERROR E0301 inner block
        while (b) break; //~ ERROR E0301 `break`
        ; //~ ERROR E0301 empty statement
        this.statements(n, b); //~ ERROR E0301 a call as a statement
        new Bodies(); //~ ERROR E0301 `new` as a statement
        System.out.print(n); //~ ERROR E0301 `System.out.print`
        System.out.println("text"); //~ ERROR E0301 string literals
        if (b) return 1; else {} //~ ERROR E0301 before the end
        return n;
    }

    public int expressions(int n, boolean b, int[] a, Bodies other) {
        n = n + n * n; //~ ERROR E0301 dialects that do: java, appel
        n = a[n + 1]; //~ ERROR E0301 more than one operator
        b = n < a.length; //~ ERROR E0301 more than one operator
        n = other.self().statements(n, b); //~ ERROR E0301 more than one operator
        n = n / 2; //~ ERROR E0301 `/`
        n = n % 2; //~ ERROR E0301 `%`
        n = -n; //~ ERROR E0301 write `0 - x`
        b = n > 0; //~ ERROR E0301 comparisons other than `<`
        b = b || b; //~ ERROR E0301 `||`
        n = (n = 1); //~ ERROR E0301 an assignment inside
        n = other.field; //~ ERROR E0301 a field after a dot
        n = statements(n, b); //~ ERROR E0301 write `this.`
        (a)[0] = 1; //~ ERROR E0301 anything but a variable
        other = null; //~ ERROR E0301 `null`
        n = new int[2][0]; //~ ERROR E0301 arrays of objects, strings or arrays
        return n;
    }

    public Bodies self() { return this; }
}
