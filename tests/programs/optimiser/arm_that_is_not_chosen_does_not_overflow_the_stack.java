class Main {
    public static void main(String[] args) {
        Node root = new Node();
        root.left = new Node();
        root.left.key = -1;
        root.right = new Node();
        root.right.right = new Node();
        // The count of calls ends at 8,000,000 below the first value, which is the 0 that the other arm knows.
        System.out.println(find(root, 8000000 + args.length, 0));
    }

    static int find(Node node, int fuel, int low) {
        if (node == null) return fuel;
        if (node.key < 0) return 0;
        if (fuel == low) return find(node.left, fuel - 1, low);
        return find(node.right, fuel - 1, low);
    }
}

class Node {
    int key;
    Node left;
    Node right;
}
