//@ dialect: appel
class Main {
    public static void main(String[] args) {
        System.out.println(new Chain().self().self().compute(new int[3]));
    }
}

class Chain {
    public Chain self() { return this; }

    public int compute(int[] a) {
        a[1] = 1 + 2 * 3 - 4 - 1;
        if (!false && a[a.length - 2] < 3 && 0 < a.length) a[0] = 40; else a[0] = 0;
        return a[0] + a[0 + 1];
    }
}
