// Short-lived linked objects: builds a tree, folds it to a few numbers and drops it, while one large tree stays alive.
class BinaryTrees {
    public static void main(String[] args) {
        int rounds = 300;
        Tree longLived = Tree.grow(16, 1);

        int checksum = 0;
        int round = 0;
        while (round < rounds) {
            int depth = 4;
            int copies = 1024;
            while (depth <= 14) {
                int copy = 0;
                while (copy < copies) {
                    Tree tree = Tree.grow(depth, round + copy);
                    checksum = checksum * 31 + tree.hash() + tree.heaviestPath();
                    copy = copy + 1;
                }
                depth = depth + 2;
                copies = copies / 4;
            }
            checksum = checksum + longLived.hash();
            round = round + 1;
        }
        System.out.println(checksum);
    }
}

class Tree {
    Tree left;
    Tree right;
    int weight;

    static Tree grow(int depth, int label) {
        Tree tree = new Tree();
        tree.weight = label % 101;
        if (depth > 0) {
            tree.left = grow(depth - 1, 2 * label);
            tree.right = grow(depth - 1, 2 * label + 1);
        }
        return tree;
    }

    int hash() {
        if (left == null) {
            return weight;
        }
        return left.hash() * 3 + right.hash() * 5 + weight;
    }

    int heaviestPath() {
        if (left == null) {
            return weight;
        }
        int viaLeft = left.heaviestPath();
        int viaRight = right.heaviestPath();
        if (viaLeft > viaRight) {
            return weight + viaLeft;
        }
        return weight + viaRight;
    }
}
