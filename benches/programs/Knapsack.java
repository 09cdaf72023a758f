// Dynamic programming on one row: the 0/1 knapsack counts down with a conditional update, coin change counts up.
class Knapsack {
    public static void main(String[] args) {
        int rounds = 160;
        Item[] items = new Item[200];
        int seed = 99;

        long checksum = 0;
        int round = 0;
        while (round < rounds) {
            int i = 0;
            while (i < items.length) {
                seed = (seed * 1103 + 4721) % 1000003;
                int weight = 20 + seed % 600;
                items[i] = new Item().init(weight, weight + seed / 600 % 300);
                i = i + 1;
            }
            checksum = checksum * 31 + bestValue(items, 25000);
            checksum = checksum * 31 + waysToFill(items, 5000);
            round = round + 1;
        }
        System.out.println(checksum);
    }

    // The most value that fits in the capacity, when each item is taken at most once.
    static int bestValue(Item[] items, int capacity) {
        int[] best = new int[capacity + 1];
        int i = 0;
        while (i < items.length) {
            Item item = items[i];
            int room = capacity;
            while (room >= item.getWeight()) {
                int taken = best[room - item.getWeight()] + item.getValue();
                if (taken > best[room]) {
                    best[room] = taken;
                }
                room = room - 1;
            }
            i = i + 1;
        }
        return best[capacity];
    }

    // The number of ways, modulo a prime, to reach the exact weight with any number of each item.
    static int waysToFill(Item[] items, int target) {
        int[] ways = new int[target + 1];
        ways[0] = 1;
        int i = 0;
        while (i < items.length) {
            int weight = items[i].getWeight();
            int total = weight;
            while (total <= target) {
                ways[total] = (ways[total] + ways[total - weight]) % 1000000007;
                total = total + 1;
            }
            i = i + 1;
        }
        return ways[target];
    }
}

class Item {
    private int weight;
    private int value;

    public Item init(int itemWeight, int itemValue) {
        weight = itemWeight;
        value = itemValue;
        return this;
    }

    public int getWeight() {
        return weight;
    }

    public int getValue() {
        return value;
    }
}
