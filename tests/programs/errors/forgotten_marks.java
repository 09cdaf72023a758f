class Forgotten {
    int field //~ ERROR E0201 missing `;`

    int method(int n, int[] a { //~ ERROR E0201 missing `)`
        n = 1 //~ ERROR E0201 missing `;`
        n = (n + 2; //~ ERROR E0201 missing `)`
        n = a[n; //~ ERROR E0201 missing `]`
        n = method(n a); //~ ERROR E0201 missing `,`
        System.out.println("n is " n); //~ ERROR E0201 missing `+`
        return field < n; //~ ERROR E0501
    }
}
