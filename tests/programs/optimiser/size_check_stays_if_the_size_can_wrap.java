class Main {
    public static void main(String[] args) {
        int n = args.length + 2147483640;
        while (n > 0) {
            System.out.println(new int[n % 5].length); //~ REMARK size check removed
            System.out.println(new int[(n + 1) % 5].length); //~ REMARK size check kept
            n = n + 1;
        }
    }
}
