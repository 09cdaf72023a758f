// The one quotient that does not fit. The processor traps on it; Java wraps.
class Main {
    public static void main(String[] args) {
        int minusOne = args.length - 1;
        int min = -2147483648 + args.length;
        long longMin = -9223372036854775808L + args.length;
        System.out.println(-2147483648 / -1 + " " + -2147483648 % -1);
        System.out.println(min / -1 + " " + min % -1);
        System.out.println(min / minusOne + " " + min % minusOne);
        System.out.println(-9223372036854775808L / -1 + " " + -9223372036854775808L % -1);
        System.out.println(longMin / minusOne + " " + longMin % minusOne);
        System.out.println(min / (minusOne * 1L));
    }
}
