class Main {
    public static void main(String[] args) {
        Leaf leaf = new Leaf();
        Middle middle = leaf;
        Root root = leaf;
        System.out.println(root.x + " " + middle.x + " " + leaf.x);
        root.x = 2;
        leaf.x = "changed";
        System.out.println(leaf.rootsView() + " " + leaf.x);
        System.out.println(root.name() + " " + new Middle().name() + " " + root.describe());
        System.out.println((root == leaf) + " " + (root == new Leaf()));
        System.out.println(leaf.shadow(true));
    }
}

class Leaf extends Middle {
    String x = "leaf's";
    String name() { return "Leaf"; }
    String shadow(boolean x) { return x + " " + this.x; }
}

class Middle extends Root {}

class Root {
    int x = 1;
    int rootsView() { return x; }
    String name() { return "Root"; }
    String describe() { return "a " + name(); }
}
