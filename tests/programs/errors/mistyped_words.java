Class Slips { //~ ERROR E0201 expected `class`
    pubic int method(int n; int m) { //~ ERROR E0201 expected `public` //~ ERROR E0201 expected `,`
        whlie (n < 1) { n = n + 1; } //~ ERROR E0201 expected `while`
        if (n < 1) {} elseif (n < 2) {} else {} //~ ERROR E0201 expected `else if`
        if (n =< 1) {} //~ ERROR E0201 expected `<=`
        if (n <> 1) {} //~ ERROR E0201 expected `!=`
        if (n === 1) {} //~ ERROR E0201 expected `==`
        if (n < 1 and m < 1) {} //~ ERROR E0201 expected `&&`
        n := 1; //~ ERROR E0201 expected `=`
        whole(n) //~ ERROR E0201 missing `;`
        n = 2;
        retrun 1; //~ ERROR E0201 expected `return`
    }

    void whole(int n) {}
}

class Child extend Slips {} //~ ERROR E0201 expected `extends`
