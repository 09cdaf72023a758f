class Types {
    void pick(int a, long b) {}
    void pick(long a, int b) {}

    void mistakes(int n, int[] a, String s) {
        pick(1, 1); //~ ERROR E0504
        pick(true, 1); //~ ERROR E0503 no method `pick` takes `(boolean, int)`
        if (n = 1) {} //~ ERROR E0501 write `==`
        if (0 < n < 5) {} //~ ERROR E0502 do not chain
        if (s == this) {} //~ ERROR E0502
        if (n > 0) int alone; //~ ERROR E0203
        n == 1; //~ ERROR E0203 write `=`
        n + 1 = n; //~ ERROR E0204
        n = a.length(); //~ ERROR E0505 without parentheses
        n = a.size(); //~ ERROR E0505 `.length`
        n = s.length; //~ ERROR E0505 `.length()`
        n = a[1L]; //~ ERROR E0501
        Library.printi(n); //~ ERROR E0301 dialects that do: mj, ic
    }
}
