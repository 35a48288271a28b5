// Counts the dishes, then packs them one at a time from the largest down, each into the smallest
// box that may take it. Room that 1s may still take is counted as more 1-boxes.
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.StreamTokenizer;

public class Main {
    private static final StreamTokenizer IN =
            new StreamTokenizer(new BufferedReader(new InputStreamReader(System.in)));

    private static int next() throws IOException {
        IN.nextToken();
        return (int) IN.nval;
    }

    public static void main(String[] args) throws IOException {
        int n = next();
        int[] boxes = {0, next(), next(), 0, next(), 0, next()};
        int[] count = new int[7];
        for (int i = 0; i < n; i++) {
            count[next()]++;
        }
        int total = 0;
        for (int size = 6; size >= 1; size--) {
            for (int i = 0; i < count[size]; i++) {
                int capacity = size;
                while (capacity <= 6 && boxes[capacity] == 0) {
                    capacity++;
                }
                if (capacity > 6) {
                    break;
                }
                boxes[capacity]--;
                boxes[1] += Math.max(0, capacity / 2 - size);
                total += size;
            }
        }
        System.out.println(total);
    }
}
