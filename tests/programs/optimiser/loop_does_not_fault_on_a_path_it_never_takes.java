class Main {
    public static void main(String[] args) {
        int zero = args.length;
        int[] missing = null;
        if (zero > 0) missing = new int[zero];
        int[] a = new int[zero + 6];
        int i = 0;
        while (i < 9) {
            if (i < zero) System.out.println(missing[0] + i / zero);
            if (i * i < 30) a[i] = i;
            i = i + 1;
        }
        System.out.println(a[5]);
    }
}
