//@ env: MJC_MAX_HEAP=32m
class Main {
    Main next;
    long[] load = new long[1000];

    public static void main(String[] args) {
        System.out.println("before");
        Main list = null;
        int count = 0;
        while (count < 100000) {
            Main node = new Main();
            node.next = list;
            list = node;
            count = count + 1;
        }
        while (list != null) {
            count = count + list.load.length;
            list = list.next;
        }
        System.out.println(count);
    }
}
