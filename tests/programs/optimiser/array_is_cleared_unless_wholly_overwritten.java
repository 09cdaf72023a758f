// Each round reuses the memory of the one before, so an array that wrongly skips its clearing shows old numbers.
class Main {
    static int[] shared;
    static int sum(int[] a, int from) {
        if (from == a.length) return 0;
        return sum(a, from + 1) + a[from];
    }
    static int whole(int n) {
        int[] a = new int[n];
        int i = 0;
        while (i < n) { a[i] = 100000 + i; i = i + 1; }
        return sum(a, 0);
    }
    static int leavesEarly(int n, int stop) {
        int[] a = new int[n];
        int i = 0;
        while (i < n) { a[i] = 100000; if (i == stop) break; i = i + 1; }
        return sum(a, 0);
    }
    static int skips(int n, int gap) {
        int[] a = new int[n];
        int i = 0;
        while (i < n) { if (i != gap) a[i] = 100000; i = i + 1; }
        return sum(a, 0);
    }
    static int readsAhead(int n) {
        int[] a = new int[n];
        int i = 0;
        while (i < n) { a[i] = a[n - 1] + 100000; i = i + 1; }
        return sum(a, 0);
    }
    static int readsInACall(int n) {
        int[] a = new int[n];
        shared = a;
        int i = 0;
        while (i < n) { a[i] = sum(shared, i) + 100000; i = i + 1; }
        return sum(a, 0);
    }
    public static void main(String[] args) {
        int n = args.length + 20;
        while (n > 0) {
            System.out.println(whole(n) + " " + leavesEarly(n, n - 3) + " " + skips(n, n - 2));
            System.out.println(readsAhead(n) + " " + readsInACall(n));
            n = n - 4;
        }
    }
}
