// A five-point stencil on a flat double array indexed as y * width + x, with its bounds and buffers in fields.
class HeatDiffusion {
    public static void main(String[] args) {
        int rounds = 150;
        Plate plate = new Plate();
        plate.init(256, 192);

        double checksum = 0.0;
        int round = 0;
        while (round < rounds) {
            plate.heat(1 + round * 53 % 254, 1 + round * 29 % 190, 500.0);
            plate.simulate(100);
            checksum = checksum + plate.averageTemperature();
            round = round + 1;
        }
        System.out.println(checksum);
    }
}

class Plate {
    int width;
    int height;
    double conductivity = 0.2;
    double[] current;
    double[] next;

    // The plate starts at 20 degrees, and its edges are held there.
    void init(int w, int h) {
        width = w;
        height = h;
        current = new double[w * h];
        next = new double[w * h];
        int i = 0;
        while (i < current.length) {
            current[i] = 20.0;
            next[i] = 20.0;
            i = i + 1;
        }
    }

    void heat(int x, int y, double degrees) {
        current[y * width + x] = current[y * width + x] + degrees;
    }

    void simulate(int steps) {
        while (steps > 0) {
            step();
            steps = steps - 1;
        }
    }

    void step() {
        int y = 1;
        while (y < height - 1) {
            int x = 1;
            while (x < width - 1) {
                int at = y * width + x;
                double around = current[at - 1] + current[at + 1] + current[at - width] + current[at + width];
                next[at] = current[at] + conductivity * (around - 4.0 * current[at]);
                x = x + 1;
            }
            y = y + 1;
        }
        double[] old = current;
        current = next;
        next = old;
    }

    double averageTemperature() {
        double total = 0.0;
        int i = 0;
        while (i < current.length) {
            total = total + current[i];
            i = i + 1;
        }
        return total / current.length;
    }
}
