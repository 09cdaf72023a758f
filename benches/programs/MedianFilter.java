// A scratch array for each call: smooths a noisy signal with medians, each found in a histogram or a sorted copy.
class MedianFilter {
    public static void main(String[] args) {
        int rounds = 150;
        Signal signal = new Signal();
        int checksum = 0;
        int round = 0;
        while (round < rounds) {
            signal.record();
            int width = 5 + round % 4 * 2;
            int at = 0;
            while (at + 64 <= signal.length()) {
                checksum = checksum * 31 + signal.medianBySorting(at, width) + signal.medianByCounting(at, 4 * width);
                at = at + 1;
            }
            round = round + 1;
        }
        System.out.println(checksum);
    }
}

class Signal {
    private int levels = 64;
    private int[] samples = new int[30000];
    private int seed = 808;

    public int length() {
        return samples.length;
    }

    // A slow ramp with noise on it.
    public void record() {
        int i = 0;
        while (i < samples.length) {
            seed = seed * 1103515245 + 12345;
            samples[i] = (i / 100 + (seed / 65536 + 32768) % 9) % levels;
            i = i + 1;
        }
    }

    public int medianBySorting(int from, int width) {
        int[] window = new int[width];
        int i = 0;
        while (i < width) {
            int value = samples[from + i];
            int j = i;
            while (j > 0 && window[j - 1] > value) {
                window[j] = window[j - 1];
                j = j - 1;
            }
            window[j] = value;
            i = i + 1;
        }
        return window[width / 2];
    }

    public int medianByCounting(int from, int width) {
        int[] counts = new int[levels];
        int i = 0;
        while (i < width) {
            counts[samples[from + i]] = counts[samples[from + i]] + 1;
            i = i + 1;
        }
        int level = 0;
        int seen = counts[0];
        while (seen <= width / 2) {
            level = level + 1;
            seen = seen + counts[level];
        }
        return level;
    }
}
