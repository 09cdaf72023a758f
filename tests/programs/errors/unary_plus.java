class Main {
    int f(int a, int[] b) {
        a = +a; //~ ERROR E0302 a unary `+`
        a = a / + a; //~ ERROR E0302 a unary `+`
        a = a + + b[0]; //~ ERROR E0302 a unary `+`
        a = b[+1]; //~ ERROR E0302 a unary `+`
        a = a * + ; //~ ERROR E0201
        return a;
    }
}
