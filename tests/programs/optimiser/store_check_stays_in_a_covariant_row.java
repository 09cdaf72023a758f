class Main {
    public static void main(String[] args) {
        A[][] rows = new A[2][];
        rows[0] = new A[1];
        rows[1] = new B[1];
        int i = 0;
        while (i < rows.length) {
            rows[i][0] = new A(); //~ REMARK store check kept
            System.out.println(i);
            i = i + 1;
        }
    }
}
class A { }
class B extends A { }
