class Main {
    static int[] saved;
    public static void main(String[] args) {
        int[] found = null;
        int i = 1;
        while (i < 50) {
            int[] scratch = new int[i * 100]; //~ REMARK reclaimed after its last use
            scratch[i] = scratch[i - 1] + i;
            int[] sometimesSaved = new int[i * 100]; //~ NO-REMARK reclaimed after its last use
            sometimesSaved[0] = scratch[i];
            if (i == 7) saved = sometimesSaved;
            int[] carriedOut = new int[i * 100]; //~ NO-REMARK reclaimed after its last use
            carriedOut[0] = i;
            if (i == 40) {
                found = carriedOut;
                break;
            }
            i = i + 1;
        }
        System.out.println(saved[0] + " " + found[0]);
    }
}
