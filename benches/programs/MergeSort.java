// Short-lived arrays: a merge sort in which every call returns a fresh array and drops those of its own calls.
class MergeSort {
    static int seed = 12345;

    public static void main(String[] args) {
        int rounds = 150;
        long checksum = 0;
        int round = 0;
        while (round < rounds) {
            int[] sorted = sort(randomArray(50000));
            int i = 0;
            while (i < sorted.length) {
                checksum = checksum * 3 + sorted[i];
                i = i + 1;
            }
            round = round + 1;
        }
        System.out.println(checksum);
    }

    static int[] randomArray(int length) {
        int[] values = new int[length];
        int i = 0;
        while (i < length) {
            seed = seed * 22695477 + 1;
            values[i] = seed / 1024;
            i = i + 1;
        }
        return values;
    }

    static int[] sort(int[] values) {
        if (values.length <= 1) {
            return values;
        }
        int middle = values.length / 2;
        int[] left = sort(slice(values, 0, middle));
        int[] right = sort(slice(values, middle, values.length));
        return merge(left, right);
    }

    static int[] slice(int[] values, int from, int to) {
        int[] part = new int[to - from];
        int i = from;
        while (i < to) {
            part[i - from] = values[i];
            i = i + 1;
        }
        return part;
    }

    static int[] merge(int[] left, int[] right) {
        int[] merged = new int[left.length + right.length];
        int i = 0, j = 0, k = 0;
        while (k < merged.length) {
            if (j == right.length || (i < left.length && left[i] <= right[j])) {
                merged[k] = left[i];
                i = i + 1;
            } else {
                merged[k] = right[j];
                j = j + 1;
            }
            k = k + 1;
        }
        return merged;
    }
}
