class Once extends Missing { //~ ERROR E0401
    int inheritedPerhaps() { return field + method(); }
}

class Cascades {
    int misspelt() {
        int count;
        cuont = 1; //~ ERROR E0402
        return count + cuont;
    }

    int unknownType() {
        Thing thing = new Thing(); //~ ERROR E0401
        return thing.size() + thing.parts[0];
    }

    int endless() { while (1) { return 1; } } //~ ERROR E0501
    int keyword(int n) { retrun n; } //~ ERROR E0401 did you mean `return`?
    void overload(Foo a) {} //~ ERROR E0401
    void overload(Bar a) {} //~ ERROR E0401

    int repaired(int n, int[] a) {
        int sum  repaired(n, a); //~ ERROR E0201
        while (n  a.length) {} //~ ERROR E0201 an operator may be missing
        return sum + a[n + a[0]; //~ ERROR E0201 missing `]`
    }

    int readOutside() {
        { int inner = 1; }
        return inner; //~ ERROR E0402
    }

    int reserved() {
        int final = 1; //~ ERROR E0201 reserved word
        return 2 * final;
    }
}
