class Main {
    static int length(Node node) {
        if (node == null) return 0;
        return length(node.next) + node.weight;
    }
    public static void main(String[] args) {
        Node list = null;
        int i = 0;
        while (i < 6) {
            Node probe = new Node(); //~ REMARK placed on the stack
            if (i % 2 == 0) probe.weight = 100;
            probe.next = list;
            System.out.println(length(probe));
            Node kept = new Node(); //~ NO-REMARK placed on the stack //~ NO-REMARK later pass has replaced
            kept.weight = i;
            kept.next = list;
            list = kept;
            i = i + 1;
        }
    }
}
class Node {
    int weight;
    Node next;
}
