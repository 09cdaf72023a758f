//@ dialect: palsberg
class Main {
    public static void main(String[] args) {
        int n;
        System.out.println(n); //~ WARNING W0003
        while (false) System.out.println(1); //~ WARNING W0004
    }
}
