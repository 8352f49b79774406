// The peer for binary convolutional codes. Prints the seconds that IT++ takes, at best of three.
//
//   ./itpp spectrum OCTAL OCTAL LENGTH DISTANCE      four terms, by `fast`
//   ./itpp viterbi OCTAL OCTAL LENGTH BITS           with one error in 25 symbols
#include <itpp/itcomm.h>

#include <chrono>

int main(int argc, char **argv)
{
    if (argc != 6)
        return std::cerr << "usage: itpp spectrum|viterbi OCTAL OCTAL LENGTH NUMBER\n", 2;
    const bool decodes = std::string(argv[1]) == "viterbi";
    const int number = atoi(argv[5]);
    itpp::ivec generators(2);
    for (int i = 0; i < 2; i++)
        generators(i) = static_cast<int>(strtol(argv[2 + i], nullptr, 8));
    itpp::Convolutional_Code code;
    code.set_generator_polynomials(generators, atoi(argv[4]));

    const itpp::bvec message = itpp::randb(decodes ? number : 1);
    itpp::vec received = itpp::BPSK().modulate_bits(code.encode_tail(message));
    for (int i = 0; i < received.size(); i += 25)
        received(i) = -received(i);

    double best = INFINITY;
    for (int round = 0; round < 3; round++) {
        itpp::Array<itpp::ivec> spectrum;
        const auto start = std::chrono::steady_clock::now();
        if (decodes ? code.decode_tail(received) != message : code.fast(spectrum, number, 4) != 1)
            return 1;
        const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
        best = std::min(best, taken.count());
    }
    std::cout << best << "\n";
}
