// Long-lived linked structures: counts the same keys in an AVL tree and in a hash table with chained buckets.
class Dictionaries {
    public static void main(String[] args) {
        int rounds = 30;
        AvlTree tree = new AvlTree();
        HashTable table = new HashTable();
        int seed = 2718;

        long checksum = 0;
        int round = 0;
        while (round < rounds) {
            int i = 0;
            while (i < 50000) {
                seed = seed * 1664525 + 1013904223;
                int key = seed / 256 % 20000 * 7;
                tree.add(key);
                table.add(key);
                checksum = checksum * 3 + tree.count(key / 2) + table.count(key / 3);
                i = i + 1;
            }
            checksum = checksum + tree.height() + table.size();
            round = round + 1;
        }
        System.out.println(checksum);
    }
}

class Node {
    int key;
    int count = 1;
    int height = 1;
    Node left;
    Node right;
}

class AvlTree {
    private Node root;

    public void add(int key) {
        root = insert(root, key);
    }

    public int count(int key) {
        Node node = root;
        while (node != null) {
            if (key == node.key) {
                return node.count;
            }
            if (key < node.key) {
                node = node.left;
            } else {
                node = node.right;
            }
        }
        return 0;
    }

    public int height() {
        return height(root);
    }

    private int height(Node node) {
        if (node == null) {
            return 0;
        }
        return node.height;
    }

    private Node insert(Node node, int key) {
        if (node == null) {
            Node leaf = new Node();
            leaf.key = key;
            return leaf;
        }
        if (key < node.key) {
            node.left = insert(node.left, key);
        } else if (key > node.key) {
            node.right = insert(node.right, key);
        } else {
            node.count = node.count + 1;
        }
        return rebalance(node);
    }

    private int lean(Node node) {
        return height(node.right) - height(node.left);
    }

    private void updateHeight(Node node) {
        if (lean(node) > 0) {
            node.height = height(node.right) + 1;
        } else {
            node.height = height(node.left) + 1;
        }
    }

    private Node rebalance(Node node) {
        updateHeight(node);
        if (lean(node) > 1) {
            if (lean(node.right) < 0) {
                node.right = rotateRight(node.right);
            }
            return rotateLeft(node);
        }
        if (lean(node) < -1) {
            if (lean(node.left) > 0) {
                node.left = rotateLeft(node.left);
            }
            return rotateRight(node);
        }
        return node;
    }

    private Node rotateLeft(Node node) {
        Node top = node.right;
        node.right = top.left;
        top.left = node;
        updateHeight(node);
        updateHeight(top);
        return top;
    }

    private Node rotateRight(Node node) {
        Node top = node.left;
        node.left = top.right;
        top.right = node;
        updateHeight(node);
        updateHeight(top);
        return top;
    }
}

class Entry {
    int key;
    int count;
    Entry next;
}

class HashTable {
    private Entry[] buckets = new Entry[11];
    private int size;

    public int size() {
        return size;
    }

    public void add(int key) {
        Entry entry = find(key);
        if (entry == null) {
            if (size > 3 * buckets.length) {
                grow();
            }
            entry = new Entry();
            entry.key = key;
            link(entry);
            size = size + 1;
        }
        entry.count = entry.count + 1;
    }

    public int count(int key) {
        Entry entry = find(key);
        if (entry == null) {
            return 0;
        }
        return entry.count;
    }

    private int bucketOf(int key) {
        int bucket = key % buckets.length;
        if (bucket < 0) {
            bucket = bucket + buckets.length;
        }
        return bucket;
    }

    private Entry find(int key) {
        Entry entry = buckets[bucketOf(key)];
        while (entry != null && entry.key != key) {
            entry = entry.next;
        }
        return entry;
    }

    private void link(Entry entry) {
        int bucket = bucketOf(entry.key);
        entry.next = buckets[bucket];
        buckets[bucket] = entry;
    }

    private void grow() {
        Entry[] old = buckets;
        buckets = new Entry[2 * old.length + 1];
        int i = 0;
        while (i < old.length) {
            Entry entry = old[i];
            while (entry != null) {
                Entry following = entry.next;
                link(entry);
                entry = following;
            }
            i = i + 1;
        }
    }
}
