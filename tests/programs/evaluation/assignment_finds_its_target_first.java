class Main {
    int value;
    Main next;

    public static void main(String[] args) {
        int[] a = new int[3];
        int i = 0;
        a[i] = i = 2;
        a[i = 1] = i + 10;
        System.out.println(a[0] + " " + a[1] + " " + a[2]);

        int[] old = a;
        a[(a = new int[5]).length - 3] = 7;
        System.out.println(old[2] + " " + a[2]);

        Main first = new Main();
        Main node = first;
        node.next = node = new Main();
        System.out.println((first.next == node) + " " + (node.next == null));
        first.next.value = first.unlink();
        System.out.println(node.value + " " + first.next.value);
    }

    int unlink() { next = new Main(); return 9; }
}
