//@ dialect: appel
// The textbook's MiniJava: main is one statement, locals come first, and a method ends in its only `return`.
// To hold a program to those rules: mjc run --dialect appel examples/Factorial.java
class Factorial {
    public static void main(String[] args) {
        System.out.println(new Table().printBelow(10));
    }
}

class Table {
    // Prints the factorials from 1! up to the one before limit!, and returns limit!.
    public int printBelow(int limit) {
        int n;
        n = 1;
        while (n < limit) {
            System.out.println(this.factorial(n));
            n = n + 1;
        }
        return this.factorial(limit);
    }

    public int factorial(int n) {
        int product;
        if (n < 2)
            product = 1;
        else
            product = n * this.factorial(n - 1);
        return product;
    }
}
