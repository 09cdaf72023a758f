class Main {
    public static void main(String[] args) {
        int[] a = new int[3];
        int i = 0;
        while (i < 3) {
            a[2 - i] = i * i + args.length;
            i = i + 1;
        }
        i = -1;
        while (i <= 2) {
            i = i + 1;
            if (a[i] == 4) continue;
            if (a[i] == 0) break;
            System.out.println(i);
        }
        System.out.println(i);
        i = 2147483646;
        while (i > 0) {
            System.out.println(i);
            i = i + 1;
        }
        i = 0;
        while (i < 4) {
            if (a[0] == 4) i = i + 1;
            System.out.println(i);
            i = i + 1;
        }
    }
}
