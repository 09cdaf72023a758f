class Main {
    public static void main(String[] args) {
        int i = 7;
        while (i > -7) {
            if (i > 0) System.out.println(100 / i); //~ REMARK divisor check removed
            if (i >= 0) System.out.println(100 % i); //~ REMARK divisor check kept
            i = i - 1;
        }
    }
}
