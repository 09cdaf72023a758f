// Flat boolean and int arrays: strided stores, a prefix sum and a counting loop, all in static methods.
class Sieve {
    public static void main(String[] args) {
        int rounds = 240;
        int largest = 1000000;
        boolean[] composite = new boolean[largest + 1];
        int[] primesUpTo = new int[largest + 1];

        long checksum = 0;
        int round = 0;
        while (round < rounds) {
            int limit = largest - round % 1000 * 37;
            crossOut(composite, limit);
            countPrimes(composite, primesUpTo, limit);
            checksum = (checksum * 31 + primesUpTo[limit]) % 1000000007;
            checksum = checksum + crowdedWindows(primesUpTo, limit, 100 + round % 50);
            round = round + 1;
        }
        System.out.println(checksum);
    }

    static void crossOut(boolean[] composite, int limit) {
        int i = 2;
        while (i <= limit) {
            composite[i] = false;
            i = i + 1;
        }
        int p = 2;
        while (p * p <= limit) {
            if (!composite[p]) {
                int multiple = p * p;
                while (multiple <= limit) {
                    composite[multiple] = true;
                    multiple = multiple + p;
                }
            }
            p = p + 1;
        }
    }

    static void countPrimes(boolean[] composite, int[] primesUpTo, int limit) {
        int count = 0;
        int i = 2;
        while (i <= limit) {
            if (!composite[i]) {
                count = count + 1;
            }
            primesUpTo[i] = count;
            i = i + 1;
        }
    }

    // How many runs of `width` consecutive numbers hold more than ten primes.
    static int crowdedWindows(int[] primesUpTo, int limit, int width) {
        int windows = 0;
        int end = width;
        while (end <= limit) {
            if (primesUpTo[end] - primesUpTo[end - width] > 10) {
                windows = windows + 1;
            }
            end = end + 1;
        }
        return windows;
    }
}
