class Foreign {
    void statements(int n, int[] a, Foreign other) {
        for (int i = 0; i < n; i++) n = i; //~ ERROR E0302 a `for` loop
        do { n = 1; } while (n < 1); //~ ERROR E0302 a `do` loop
        switch (n) { case 1: break; } //~ ERROR E0302 `switch`
        try { n = 1; } catch (Exception e) {} //~ ERROR E0302 catching an exception
        throw new Exception(); //~ ERROR E0302 `throw`
        n++; //~ ERROR E0302 write `n = n + 1`
        n *= 2; //~ ERROR E0302 write `n = n * …`
        n = n << 1; //~ ERROR E0302 `<<`
        n = n > 0 ? 1 : 2; //~ ERROR E0302 conditional
        n = (int) 1.5; //~ ERROR E0302 a cast
        n = 'a'; //~ ERROR E0302 `char` literal
        n = 0b11; //~ ERROR E0302 `0b`
        n = Math.abs(n); //~ ERROR E0302 `Math`
        n = "a".charAt(0); //~ ERROR E0302 string method
        a = new int[] {1, 2}; //~ ERROR E0302 array initialiser
        other = new Foreign(1); //~ ERROR E0302 constructor with arguments
        var guessed = 1; //~ ERROR E0302 `var`
        if (other instanceof Foreign) {} //~ ERROR E0302 `instanceof`
        super.statements(n, a, other); //~ ERROR E0302 `super`
        System.out.println(other); //~ ERROR E0302 printing a value
        System.out.println(String.valueOf(n)); //~ ERROR E0302 `String`
        System.out.printf("%d", n); //~ ERROR E0302 join the parts
        System.exit(1); //~ ERROR E0302 let `main` reach its end
    }
}
