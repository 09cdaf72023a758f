class Main {
    public static void main(String[] args) {
        A[] plain = new A[1];
        plain[0] = new B(); //~ REMARK store check removed
        A[] covariant = new B[1];
        covariant[0] = new B();
        System.out.println(plain[0] == covariant[0]);
        covariant[0] = new A(); //~ REMARK store check kept
        System.out.println("unreached");
    }
}
class A { }
class B extends A { }
