// Nested loops over double[][]: the textbook matrix product, used to run a Markov chain forward.
class MatrixMultiply {
    public static void main(String[] args) {
        int rounds = 25;
        int size = 300;
        Matrix step = new Matrix().init(size, size);
        step.fillWithProbabilities();
        Matrix state = new Matrix().init(size, size);
        state.makeIdentity();

        double checksum = 0.0;
        int round = 0;
        while (round < rounds) {
            state = state.times(step);
            checksum = checksum + state.weightedSum();
            round = round + 1;
        }
        System.out.println(checksum);
    }
}

class Matrix {
    private int rows;
    private int columns;
    private double[][] cells;

    public Matrix init(int rowCount, int columnCount) {
        rows = rowCount;
        columns = columnCount;
        cells = new double[rows][columns];
        return this;
    }

    public void makeIdentity() {
        int i = 0;
        while (i < rows) {
            cells[i][i] = 1.0;
            i = i + 1;
        }
    }

    // Every row sums to one, so that powers of the matrix neither blow up nor vanish.
    public void fillWithProbabilities() {
        int i = 0;
        while (i < rows) {
            double total = 0.0;
            int j = 0;
            while (j < columns) {
                cells[i][j] = 1.0 / (1 + (i - j) * (i - j) + (i * 7 + j * 3) % 5);
                total = total + cells[i][j];
                j = j + 1;
            }
            j = 0;
            while (j < columns) {
                cells[i][j] = cells[i][j] / total;
                j = j + 1;
            }
            i = i + 1;
        }
    }

    public Matrix times(Matrix other) {
        Matrix product = new Matrix().init(rows, other.columns);
        int i = 0;
        while (i < rows) {
            int j = 0;
            while (j < other.columns) {
                double sum = 0.0;
                int k = 0;
                while (k < columns) {
                    sum = sum + cells[i][k] * other.cells[k][j];
                    k = k + 1;
                }
                product.cells[i][j] = sum;
                j = j + 1;
            }
            i = i + 1;
        }
        return product;
    }

    public double weightedSum() {
        double sum = 0.0;
        int i = 0;
        while (i < rows) {
            int j = 0;
            while (j < columns) {
                sum = sum + cells[i][j] * ((i + 2 * j) % 7);
                j = j + 1;
            }
            i = i + 1;
        }
        return sum;
    }
}
