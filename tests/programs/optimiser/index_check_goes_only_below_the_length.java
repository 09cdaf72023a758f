class Main {
    public static void main(String[] args) {
        int[] a = new int[args.length + 5];
        int i = 0;
        while (true) {
            int at = i * i % 11;
            if (at >= 0 && at < a.length) a[at] = i;
            if (i >= 0) {
                if (i < a.length) System.out.println(a[i]); //~ REMARK index check removed
                if (i <= a.length) System.out.println(a[i]); //~ NO-REMARK index check removed
            }
            i = i + 1;
        }
    }
}
