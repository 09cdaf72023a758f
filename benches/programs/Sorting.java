// Sorting in place: quicksort that leaves short ranges to insertion sort, and heapsort, on an array in a field.
class Sorting {
    public static void main(String[] args) {
        int rounds = 32;
        Sorter quick = new QuickSorter();
        Sorter heap = new HeapSorter();

        int checksum = 0;
        int round = 0;
        while (round < rounds) {
            checksum = checksum * 31 + quick.run(250000, 2 * round + 1);
            checksum = checksum * 31 + heap.run(125000, 2 * round + 2);
            round = round + 1;
        }
        System.out.println(checksum);
    }
}

class Sorter {
    protected int[] data;

    // Sorts `count` pseudo-random numbers and returns a hash of the result.
    public int run(int count, int seed) {
        data = new int[count];
        int i = 0;
        while (i < count) {
            seed = seed * 1664525 + 1013904223;
            data[i] = seed / 256;
            i = i + 1;
        }
        sort();
        int hash = 0;
        i = 0;
        while (i < count) {
            hash = hash * 17 + data[i];
            i = i + 1;
        }
        return hash;
    }

    protected void sort() {
        insertionSort(0, data.length - 1);
    }

    protected void insertionSort(int low, int high) {
        int i = low + 1;
        while (i <= high) {
            int value = data[i];
            int j = i - 1;
            while (j >= low && data[j] > value) {
                data[j + 1] = data[j];
                j = j - 1;
            }
            data[j + 1] = value;
            i = i + 1;
        }
    }

    protected void swap(int i, int j) {
        int saved = data[i];
        data[i] = data[j];
        data[j] = saved;
    }
}

class QuickSorter extends Sorter {
    protected void sort() {
        quickSort(0, data.length - 1);
    }

    private void quickSort(int low, int high) {
        if (high - low < 12) {
            insertionSort(low, high);
            return;
        }
        int split = partition(low, high);
        quickSort(low, split - 1);
        quickSort(split + 1, high);
    }

    private int partition(int low, int high) {
        swap((low + high) / 2, high);
        int pivot = data[high];
        int split = low;
        int i = low;
        while (i < high) {
            if (data[i] < pivot) {
                swap(i, split);
                split = split + 1;
            }
            i = i + 1;
        }
        swap(split, high);
        return split;
    }
}

class HeapSorter extends Sorter {
    protected void sort() {
        int parent = data.length / 2 - 1;
        while (parent >= 0) {
            siftDown(parent, data.length);
            parent = parent - 1;
        }
        int end = data.length - 1;
        while (end > 0) {
            swap(0, end);
            siftDown(0, end);
            end = end - 1;
        }
    }

    private void siftDown(int parent, int end) {
        while (2 * parent + 1 < end) {
            int child = 2 * parent + 1;
            if (child + 1 < end && data[child + 1] > data[child]) {
                child = child + 1;
            }
            if (data[parent] >= data[child]) {
                break;
            }
            swap(parent, child);
            parent = child;
        }
    }
}
