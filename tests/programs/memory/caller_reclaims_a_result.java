class Main {
    static Tree build(int depth) {
        Tree tree = new Tree(); //~ REMARK left to the caller to reclaim: it can be returned
        if (depth > 0) {
            tree.left = build(depth - 1);
            tree.right = build(depth - 1);
        }
        return tree;
    }
    static int size(Tree tree) {
        if (tree == null) return 0;
        return size(tree.left) + size(tree.right) + 1;
    }
    public static void main(String[] args) {
        Tree keeper = build(1);
        int depth = 2;
        while (depth < 10) {
            System.out.println(size(build(depth)));
            Tree donor = build(depth);
            if (depth == 5) keeper.left = donor.right;
            depth = depth + 1;
        }
        System.out.println(size(keeper));
    }
}
class Tree {
    Tree left;
    Tree right;
}
